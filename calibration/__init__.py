"""Fits the VPP to public certificates: `python -m calibration FOLDER`."""
