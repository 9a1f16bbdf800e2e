from tests.lookup.service import service

__all__ = ["service"]
