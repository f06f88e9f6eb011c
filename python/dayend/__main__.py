from dayend.cli import main

main()
