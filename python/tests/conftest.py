def pytest_addoption(parser):
    parser.addoption("--book-seed", default="", help="Try the random-book tests on other books.")
