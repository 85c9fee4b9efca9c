"""Stored certificates and VPP estimates: keeping, reading and finding them."""
