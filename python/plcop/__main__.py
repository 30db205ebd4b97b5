from plcop.cli import main

main()
