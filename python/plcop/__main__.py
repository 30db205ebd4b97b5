from plcop.cli.main import main

main()
