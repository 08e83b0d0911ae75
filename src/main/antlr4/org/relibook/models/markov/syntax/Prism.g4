// This grammar describes Markov chains and their properties in the PRISM language. It was written from the manual.
grammar Prism;

model: modelItem* EOF;

modelItem
    : chainType=(DTMC | CTMC)
    | constant
    | formula
    | label
    | GLOBAL variable
    | module
    | renamedModule
    | rewards
    | INIT initial=expression ENDINIT
    | SYSTEM systemName=QUOTED? process ENDSYSTEM
    ;

constant: (CONST type=(INT | DOUBLE | BOOL)? | type=(RATE | PROB)) name ('=' expression)? ';';
formula: FORMULA name '=' expression ';';
label: LABEL QUOTED '=' expression ';';

variable: name ':' ('[' low=expression '..' high=expression ']' | type=(BOOL | INT)) (INIT start=expression)? ';';
module: MODULE name (variable | command)* ENDMODULE;
renamedModule: MODULE name '=' name '[' renaming (',' renaming)* ']' ENDMODULE;
renaming: name '=' name;

command: '[' name? ']' expression '->' (update | branch ('+' branch)*) ';';
branch: expression ':' update;
update: TRUE | assignment ('&' assignment)*;
assignment: '(' name PRIME '=' expression ')';

rewards: REWARDS QUOTED? reward* ENDREWARDS;
reward: (bracket='[' name? ']')? expression ':' expression ';';

// As in PRISM, || binds most tightly of the three and |[..]| least.
process: interleaving ('|' '[' name (',' name)* ']' '|' interleaving)?;
interleaving: parallel ('|||' parallel)*;
parallel: relabelled ('||' relabelled)*;
relabelled: (name | QUOTED | '(' process ')') relabelling*;
relabelling: hide='/' '{' name (',' name)* '}' | '{' name '<' '-' name (',' name '<' '-' name)* '}';

// A properties file is read one item at a time, so that a mistake spoils only its own.
propertyItem: constant | formula | label | (QUOTED ':')? expression;

expression: implication ('?' implication ':' expression)?;
implication: equivalence ('=>' equivalence)*;
equivalence: disjunction ('<=>' disjunction)*;
disjunction: conjunction ('|' conjunction)*;
conjunction: negation ('&' negation)*;
negation: '!' negation | equality;
equality: relation (signs+=('=' | '!=') relation)*;
relation: sum (signs+=('<' | '<=' | '>' | '>=') sum)*;
sum: product (signs+=('+' | '-') product)*;
product: power (signs+=('*' | '/') power)*;
power: signed ('^' signed)*;
signed: '-' signed | primary;

primary
    : literal=(INTEGER | REAL | TRUE | FALSE)
    | (function '(' | FUNC '(' function ',') expression (',' expression)* ')'
    | name
    | QUOTED
    | '(' expression ')'
    | query
    | filter
    ;

function: MIN | MAX | FUNCTION;
name: NAME | FUNCTION;

query
    : operator=(P | P_EXTREME) threshold '[' path oldFilter? ']'
    | operator=S threshold '[' expression oldFilter? ']'
    | operator=(R | R_EXTREME) ('{' structure=expression '}')? (MIN | MAX)? threshold '[' rewardPath oldFilter? ']'
    ;

threshold: '=' '?' | sign=('<' | '<=' | '>' | '>=') sum;

path
    : operator=X expression
    | operator=(F | G) bound? expression
    | expression operator=(U | W | R) bound? expression
    | not='!'? '(' path ')'
    ;

bound: sign=('<' | '<=' | '>' | '>=' | '=') sum | '[' expression ',' expression ']';

rewardPath: operator=F expression | operator=C ('<=' expression)? | operator=I '=' expression | operator=S | '(' rewardPath ')';

oldFilter: '{' expression '}' ('{' extremes+=(MIN | MAX) '}')*;
filter: FILTER '(' operator=(NAME | MIN | MAX | '+' | '&' | '|') ',' expression (',' expression)? ')';

DTMC: 'dtmc' | 'probabilistic';
CTMC: 'ctmc' | 'stochastic';
OTHER_TYPE: 'mdp' | 'nondeterministic' | 'pta' | 'pomdp' | 'popta';
OTHER_KEYWORD: 'clock' | 'invariant' | 'endinvariant' | 'observable' | 'observables' | 'endobservables';
QUANTIFIER: 'A' | 'E';

BOOL: 'bool';
CONST: 'const';
DOUBLE: 'double';
ENDINIT: 'endinit';
ENDMODULE: 'endmodule';
ENDREWARDS: 'endrewards';
ENDSYSTEM: 'endsystem';
FALSE: 'false';
FILTER: 'filter';
FORMULA: 'formula';
FUNC: 'func';
GLOBAL: 'global';
INIT: 'init';
INT: 'int';
LABEL: 'label';
MAX: 'max';
MIN: 'min';
MODULE: 'module';
PROB: 'prob';
RATE: 'rate';
REWARDS: 'rewards';
SYSTEM: 'system';
TRUE: 'true';
C: 'C';
F: 'F';
G: 'G';
I: 'I';
P: 'P';
R: 'R';
S: 'S';
U: 'U';
W: 'W';
X: 'X';
P_EXTREME: 'Pmin' | 'Pmax';
R_EXTREME: 'Rmin' | 'Rmax';

// Not reserved: they may also be names.
FUNCTION: 'floor' | 'ceil' | 'round' | 'pow' | 'mod' | 'log';

NAME: [a-zA-Z_] [a-zA-Z0-9_]*;
INTEGER: [0-9]+;
REAL: [0-9]* '.' [0-9]+ EXPONENT? | [0-9]+ EXPONENT;
fragment EXPONENT: [eE] [-+]? [0-9]+;
QUOTED: '"' ~["\r\n]* '"';
PRIME: '\'';

COMMENT: '//' ~[\r\n]* -> skip;
SPACE: [ \t\r\n\f\u00A0\uFEFF]+ -> skip;
STRAY: .;
