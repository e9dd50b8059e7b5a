#!/usr/bin/env python
from ghgportal.cli import main

if __name__ == "__main__":
    main()
