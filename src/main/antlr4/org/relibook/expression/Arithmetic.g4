// The language of formulas. One token of lookahead decides every choice, so a mistake is found where it stands.
grammar Arithmetic;

whole   : sum EOF ;
sum     : product (signs+=(PLUS | MINUS) product)* ;
product : signed (signs+=(TIMES | DIVIDE | REMAINDER) signed)* ;

// A power binds tighter than the sign before it, and groups from the right: -2^2 is -4, and 2^3^2 is 512.
signed  : (PLUS | MINUS)* atom (POWER signed | SUPERSCRIPT)? ;

atom
    : NUMBER
    | NAME (OPEN sum (COMMA sum)* CLOSE)?
    | OPEN sum CLOSE
    ;

// Each sign also has the forms that word processors and PDFs give it.
PLUS        : '+' ;
MINUS       : DASH ;
POWER       : '^' | '**' ;
TIMES       : [*\u00D7\u00B7\u22C5\u2217\u2219\u2715] ;
DIVIDE      : [/\u00F7\u2215\u2044] ;
REMAINDER   : '%' ;
OPEN        : '(' ;
CLOSE       : ')' ;
COMMA       : ',' ;
SUPERSCRIPT : [\u207A\u207B]? [\u2070\u00B9\u00B2\u00B3\u2074-\u2079]+ ;
NUMBER      : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] ('+' | DASH)? [0-9]+)? ;
NAME        : [\p{L}_] [\p{L}0-9_\u2080-\u2089]* ;
SPACE       : [\p{White_Space}\u200B\u2060\uFEFF]+ -> skip ;
STRAY       : . ;

fragment DASH : [\-\u2212\u2010-\u2014] ;
