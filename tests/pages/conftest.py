def pytest_configure(config):
    config.addinivalue_line("markers", "once: runs on one database only")
