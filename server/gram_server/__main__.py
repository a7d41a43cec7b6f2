from gram_server import main

main()
