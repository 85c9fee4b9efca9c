"""Settings, read from POLARSCORE_* variables."""

from limits import parse
from pydantic import Field, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="POLARSCORE_")

    database_url: str = "sqlite:///polarscore.db"
    orc_url: str = "https://data.orc.org/public/WPub.dll"
    anonymous_rate: str = "300/minute"
    anonymous_boats: int = Field(default=100, ge=1)

    @field_validator("anonymous_rate")
    @classmethod
    def _is_a_rate(cls, rate: str) -> str:
        try:
            parse(rate)
        except ValueError:
            raise ValueError("write a rate such as 300/minute") from None
        return rate
