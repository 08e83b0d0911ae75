// The language of formulas. One token of lookahead decides every choice, so a mistake is found where it stands.
grammar Arithmetic;

whole   : comparison EOF ;

// Comparisons do not chain: a < b < c is a mistake.
comparison : sum (relation=(LESS | AT_MOST | GREATER | AT_LEAST | EQUAL | UNEQUAL) sum)? ;

sum     : product (signs+=(PLUS | MINUS) product)* ;
product : signed (signs+=(TIMES | DIVIDE | REMAINDER) signed)* ;

// A power binds tighter than the sign before it, and groups from the right: -2^2 is -4, and 2^3^2 is 512.
signed  : (PLUS | MINUS)* atom (POWER signed | SUPERSCRIPT)? ;

atom
    : NUMBER
    | name=(NAME | DOTTED_NAME) (OPEN comparison (COMMA comparison)* CLOSE)?
    | OPEN comparison CLOSE
    ;

// Each sign also has the forms that word processors and PDFs give it.
PLUS        : '+' ;
MINUS       : DASH ;
POWER       : '^' | '**' ;
TIMES       : [*\u00D7\u00B7\u22C5\u2217\u2219\u2715] ;
DIVIDE      : [/\u00F7\u2215\u2044] ;
REMAINDER   : '%' ;
LESS        : [<\uFF1C] ;
AT_MOST     : '<=' | [\u2264\u2266\u2A7D] ;
GREATER     : [>\uFF1E] ;
AT_LEAST    : '>=' | [\u2265\u2267\u2A7E] ;
EQUAL       : '==' ;
UNEQUAL     : '!=' | '\u2260' | '=\u0338' ;
OPEN        : '(' ;
CLOSE       : ')' ;
COMMA       : ',' ;
SUPERSCRIPT : [\u207A\u207B]? [\u2070\u00B9\u00B2\u00B3\u2074-\u2079]+ ;
NUMBER      : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] ('+' | DASH)? [0-9]+)? ;
NAME        : [\p{L}_] [\p{L}0-9_\u2080-\u2089]* ;

// A dotted name is one token, so no number starts inside it: `paths.0.e3` and `x.5` are names, and `2.e3` is 2000.
// Its first segment is quoted only if it is a cell's name that starts with a digit.
DOTTED_NAME : (NAME | '"' [\p{L}\p{Nd}_]+ '"') ('.' SEGMENT)+ ;

SPACE       : [\p{White_Space}\u200B\u2060\uFEFF]+ -> skip ;
STRAY       : . ;

fragment DASH : [\-\u2212\u2010-\u2014] ;

// Between straight quotation marks, two of them stand for one.
fragment SEGMENT
    : [\p{L}0-9_\u2080-\u2089]+
    | '"' (~'"' | '""')* '"'
    | [\u201C\u201E] ~["\u201C\u201D\u201E]* [\u201C\u201D]
    ;
