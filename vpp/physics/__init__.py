"""The balance of forces on a yacht, solved for a whole fleet at once. SI units throughout."""
