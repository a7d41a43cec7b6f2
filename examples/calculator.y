/* gram reads yacc and Bison files as they are. */
%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}

%union { double value; }
%token <value> NUMBER "number"
%type <value> expr
%left '+' '-'
%left '*' '/'

%%

lines
  : %empty
  | lines expr '\n'   { printf("%g\n", $expr); }
  | lines error '\n'  { yyerrok; }
  ;

expr
  : expr '+' expr     { $$ = $1 + $3; }
  | expr '-' expr     { $$ = $1 - $3; }
  | expr '*' expr     { $$ = $1 * $3; }
  | expr '/' expr     { $$ = $1 / $3; }
  | '(' expr ')'      { $$ = $2; }
  | "number"
  ;
