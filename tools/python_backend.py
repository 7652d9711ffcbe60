"""meson-python, with the stable ABI turned off for the Pythons that lack one: 3.10, and those without a GIL.

pyproject.toml cannot make its setting depend on the Python that builds the package.
"""

import sys
import sysconfig
from typing import Any

import mesonpy

Settings = dict[str, Any] | None


def _for_this_python(settings: Settings) -> Settings:
    if sys.version_info >= (3, 11) and not sysconfig.get_config_var("Py_GIL_DISABLED"):
        return settings
    given = (settings or {}).get("setup-args", [])
    arguments = [given] if isinstance(given, str) else given
    return (settings or {}) | {"setup-args": [*arguments, "-Dpython.allow_limited_api=false"]}


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> Any:
    return mesonpy.build_wheel(wheel_directory, _for_this_python(config_settings), metadata_directory)


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> Any:
    return mesonpy.build_editable(wheel_directory, _for_this_python(config_settings), metadata_directory)


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> Any:
    return mesonpy.build_sdist(sdist_directory, _for_this_python(config_settings))


get_requires_for_build_wheel = mesonpy.get_requires_for_build_wheel
get_requires_for_build_editable = mesonpy.get_requires_for_build_editable
get_requires_for_build_sdist = mesonpy.get_requires_for_build_sdist
