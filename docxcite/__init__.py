"""Edit the reference lists in Word documents."""

__version__ = "1.0.0"
