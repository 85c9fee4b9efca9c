"""Settings, read from POLARSCORE_* variables."""

from ipaddress import ip_network
from typing import Annotated, Literal
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from service.base.errors import InvalidError, field_fault
from service.base.messages import fields as words

PREFIX = "POLARSCORE_"


def _web_address(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.port == 0:
        raise ValueError(words.setting_not_an_address())
    return url


WebAddress = Annotated[str, AfterValidator(_web_address)]
AnyCase = BeforeValidator(str.lower)


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True)

    database_url: str = Field(default="sqlite:///polarscore.db", repr=False)
    public_url: WebAddress | None = None
    trusted_proxies: str = ""
    orc_url: WebAddress = "https://data.orc.org/public/WPub.dll"
    anonymous_rate: str = "300/minute"
    anonymous_boats: int = Field(default=100, ge=1)
    anonymous_queue: int = Field(default=100, ge=1)
    computing_processes: int = Field(default=2, ge=0, le=32)
    log_format: Annotated[Literal["text", "json"], AnyCase] = "text"
    log_level: Annotated[Literal["info", "warning", "error"], AnyCase] = "info"
    metrics_token: str | None = Field(default=None, min_length=16, repr=False)

    @field_validator("anonymous_rate")
    @classmethod
    def _is_a_rate(cls, rate: str) -> str:
        if rate == cls.model_fields["anonymous_rate"].default:
            return rate
        from limits import parse  # Slow to import, and only the server needs it otherwise.

        try:
            parse(rate)
        except ValueError:
            raise ValueError(words.setting_not_a_rate()) from None
        return rate

    @field_validator("public_url")
    @classmethod
    def _is_an_origin(cls, url: str | None) -> str | None:
        if url and (urlsplit(url).path.strip("/") or "?" in url or "#" in url):
            raise ValueError(words.public_url_has_a_path())
        return url and url.rstrip("/")

    @field_validator("trusted_proxies")
    @classmethod
    def _are_networks(cls, networks: str) -> str:
        try:
            for each in networks.split(",") if networks not in ("", "*") else ():
                ip_network(each.strip())
        except ValueError:
            raise ValueError(words.setting_not_a_list_of_networks()) from None
        return networks


def read_settings() -> Settings:
    """Read the environment. A fault names its variable but not its value, which may be secret."""
    try:
        return Settings()
    except ValidationError as error:
        faults = [field_fault(each) for each in error.errors()]
        for fault in faults:
            fault.field = f"{PREFIX}{fault.field}".upper()
        raise InvalidError.of(faults) from None
