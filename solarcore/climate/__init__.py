"""A place and its sunlight: the one thing that sources make and models take."""

from solarcore.climate.record import Climate

__all__ = ["Climate"]
