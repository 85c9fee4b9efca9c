"""The settings that `service.app.create_app` takes, read from POLARSCORE_* variables."""

from service.base.settings import PREFIX, AnyCase, Settings, WebAddress, read_settings

__all__ = ["PREFIX", "AnyCase", "Settings", "WebAddress", "read_settings"]
