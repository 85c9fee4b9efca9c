"""What the server says at start-up about signing in."""

from service.work import Work


def sign_in_advice(work: Work, address: str) -> str:
    return "To write, make a token: polarscore token create --role admin"
