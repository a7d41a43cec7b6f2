import sys

from grammar_lang.cli import main

sys.exit(main())
