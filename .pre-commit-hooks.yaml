- id: gram-check
  name: gram check
  description: Fails if a grammar has errors, misses its %target, or fails one of its tests.
  entry: gram check
  language: python
  files: \.(gram|y|yy|ypp|yxx|y\+\+|lark|ebnf|bnf)$
- id: gram-format
  name: gram format
  description: Lays .gram files out evenly.
  entry: gram format
  language: python
  files: \.gram$
