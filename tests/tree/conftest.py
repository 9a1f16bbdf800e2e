from tests.app.driver import app

__all__ = ["app"]
