"""Ratings that our VPP estimates: predicted, compared with a certificate, or stored."""
