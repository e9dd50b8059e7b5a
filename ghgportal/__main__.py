from ghgportal.cli import main

main()
