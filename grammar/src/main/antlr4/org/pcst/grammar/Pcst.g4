/*
 * The .pcst language.
 *
 * The compiler cuts the tokens into statements and parses each on its own, so that an error stays
 * on its line and memory does not grow with the parse tree. While cutting it drops the line breaks
 * that continue a line; the only ones left separate the items between braces.
 *
 * No keyword is reserved, so a new one never breaks a model.
 */
grammar Pcst;

// An `else` among the sides of a constraint or the bounds of a variable. Its branch ends at the
// next relation, where any other takes all that follows.
// In algebra, `count` before a bracket of bindings is a COUNT, and `min` or `max` there is a SUM.
tokens { ELSE_OF_A_SIDE, COUNT }

statement
    : ( modelName | parameter | root | node | edge | cluster | quota | objective | graph | solve
      | nodeTable | edges | each | seed | formulation | variable | constraint | budget | reach | data
      | clusterTable | memberTable | namedSet | totalCost
      ) EOF
    ;

// A line between a formulation's braces.
member : (variable | constraint | cuts | totalCost | parameter | namedSet) EOF ;

// What the command line gives with --with and -D.
methodText : methodChoice EOF ;
valueText  : formula EOF ;

modelName : MODEL compoundName ;
parameter : PARAM word ('[' domain ']')? '=' formula ;
root      : ROOT name ;
node      : NODE name attribute* ;
edge      : (EDGE name '--' name | ARC name '->' name) edgeAttribute+ ;
cluster   : CLUSTER name '{' (name (separator name)*)? '}' quota* ;
quota     : QUOTA formula (NODES | NODE | PROFIT | measure)? ;
objective : MINIMIZE COST | MAXIMIZE (NET | PROFIT) ;
budget    : BUDGET formula ;
reach     : REACH formula (HOPS | COST | measure)? ;
data      : DATA word '[' word ']' ;
graph     : GRAPH FROM STRING ;
solve     : SOLVE WITH methodChoice ;

nodeTable : NODES FROM STRING settings? ;
edges
    : EDGES (FROM STRING settings? | (NEAREST formula | COMPLETE | SNAP) COST formula datum*)
    ;
each      : EACH (CLUSTER quota+ | NODE attribute+) ;
seed      : SEED formula ;

clusterTable : CLUSTERS FROM STRING settings? ;
memberTable  : MEMBERS FROM STRING settings? ;

attribute
    : (PROFIT | PENALTY | COST | AT | OPENING | MAX_DEGREE | measure) amount
    | REQUIRED | FORBIDDEN | LEAF
    ;
edgeAttribute : (COST | measure) amount | REQUIRED | EXISTING | FORBIDDEN ;
datum         : measure amount ;

// A large model is mostly bare numbers, which so skip the levels of a formula.
amount : INTEGER | DECIMAL | formula ;

methodChoice : compoundName ('(' compoundName (',' compoundName)* ')')? modifier* settings? ;
modifier     : ON word | RELAXED ;
settings     : '{' (setting (separator setting)*)? '}' ;
setting      : word '=' formula ;
separator    : ',' | NEWLINE ;

formulation : FORMULATION compoundName (EXTENDS compoundName)? '{' ;
variable    : VAR word ('[' domain ']')? (','? trait)* ;
trait       : BINARY | INTEGER_TYPE | ('>=' | '<=') expression ;
constraint  : LAZY? CONSTRAINT word ('[' domain ']')? (IF formula)? ':' comparison ;
cuts        : CUTS word ;
totalCost   : (MINIMIZE | MAXIMIZE) expression ;
namedSet    : SET word ('[' indices=domain ']')? '=' ('{' chosen=domain '}' | set) ;

domain  : binding (',' binding)* ;
binding : (word | '(' word ',' word ')') IN set (IF formula)? ;
set     : '{' expression (separator expression)* '}' | expression ('..' expression)? ;

formula     : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation    : NOT negation | comparison ;
comparison
    : expression (NOT? IN set | (operators+=('<=' | '>=' | '==' | '!=' | '<' | '>') expression)*)
    ;

expression : term (operators+=('+' | '-') term)* ;
term       : factor (operators+=('*' | '/') factor)* ;
factor
    : '-' factor | SUM '(' domain ')' term | COUNT '(' domain ')' | choice | primary PERCENT?
    ;
choice     : IF formula THEN formula (ELSE formula | ELSE_OF_A_SIDE expression) ;
primary
    : INTEGER | DECIMAL | STRING | '(' formula (',' formula)* ')' | IDENTIFIER arguments
    | word subscripts?
    ;
arguments  : '(' formula (',' formula)* ')' ;
subscripts : '[' expression (',' expression)* ']' ;

// Such as F3-SC-MTZ.
compoundName : name ('-' name)* ;
name         : word | INTEGER | STRING ;

word    : IDENTIFIER | attributeKeyword | connective | otherKeyword ;

// The name of declared data, which stands where an attribute or a unit may. The compiler makes an
// identifier of a connective that is declared as a name.
measure : IDENTIFIER | otherKeyword ;

attributeKeyword
    : AT | COST | EXISTING | FORBIDDEN | HOPS | LEAF | MAX_DEGREE | NODE | NODES | OPENING
    | PENALTY | PROFIT | QUOTA | REQUIRED
    ;
connective : AND | ELSE | ELSE_OF_A_SIDE | IF | IN | NOT | OR | THEN ;
otherKeyword
    : ARC | BINARY | BUDGET | CLUSTER | CLUSTERS | COMPLETE | CONSTRAINT | CUTS | DATA | EACH | EDGE
    | EDGES | EXTENDS | FORMULATION | FROM | GRAPH | INTEGER_TYPE | LAZY | MAXIMIZE | MEMBERS
    | MINIMIZE | MODEL | NEAREST | NET | ON | PARAM | REACH | RELAXED | ROOT | SEED | SET | SNAP
    | SOLVE | SUM | VAR | WITH
    ;

AND          : 'and' ;
ARC          : 'arc' ;
AT           : 'at' ;
BINARY       : 'binary' ;
BUDGET       : 'budget' ;
CLUSTER      : 'cluster' ;
CLUSTERS     : 'clusters' ;
COMPLETE     : 'complete' ;
CONSTRAINT   : 'constraint' ;
COST         : 'cost' ;
CUTS         : 'cuts' ;
DATA         : 'data' ;
EACH         : 'each' ;
EDGE         : 'edge' ;
EDGES        : 'edges' ;
ELSE         : 'else' ;
EXISTING     : 'existing' ;
EXTENDS      : 'extends' ;
FORBIDDEN    : 'forbidden' ;
FORMULATION  : 'formulation' ;
FROM         : 'from' ;
GRAPH        : 'graph' ;
HOPS         : 'hops' ;
IF           : 'if' ;
IN           : 'in' ;
INTEGER_TYPE : 'integer' ;
LAZY         : 'lazy' ;
LEAF         : 'leaf' ;
MAX_DEGREE   : 'maxDegree' ;
MAXIMIZE     : 'maximize' ;
MEMBERS      : 'members' ;
MINIMIZE     : 'minimize' ;
MODEL        : 'model' ;
NEAREST      : 'nearest' ;
NET          : 'net' ;
NODE         : 'node' ;
NODES        : 'nodes' ;
NOT          : 'not' ;
ON           : 'on' ;
OPENING      : 'opening' ;
OR           : 'or' ;
PARAM        : 'param' ;
PENALTY      : 'penalty' ;
PROFIT       : 'profit' ;
QUOTA        : 'quota' ;
REACH        : 'reach' ;
RELAXED      : 'relaxed' ;
REQUIRED     : 'required' ;
ROOT         : 'root' ;
SEED         : 'seed' ;
SET          : 'set' ;
SNAP         : 'snap' ;
SOLVE        : 'solve' ;
SUM          : 'sum' ;
THEN         : 'then' ;
VAR          : 'var' ;
WITH         : 'with' ;

LINK          : '--' ;
ARROW         : '->' ;
PLUS          : '+' ;
MINUS         : '-' ;
TIMES         : '*' ;
DIVIDED       : '/' ;
PERCENT       : '%' ;
ASSIGN        : '=' ;
COMMA         : ',' ;
OPEN_PAREN    : '(' ;
CLOSE_PAREN   : ')' ;
OPEN_BRACE    : '{' ;
CLOSE_BRACE   : '}' ;
OPEN_BRACKET  : '[' ;
CLOSE_BRACKET : ']' ;
COLON         : ':' ;
UP_TO         : '..' ;
AT_MOST       : '<=' ;
AT_LEAST      : '>=' ;
EQUAL         : '==' ;
UNEQUAL       : '!=' ;
LESS          : '<' ;
GREATER       : '>' ;

INTEGER    : DIGITS ;
DECIMAL    : (DIGITS? '.' DIGITS) EXPONENT? | DIGITS EXPONENT ;
IDENTIFIER : LETTER (LETTER | [\p{M}\p{Nd}])* ;
STRING     : '"' TEXT* '"' ;

NEWLINE       : '\r\n' | [\r\n] ;
SPACE         : [\t\f\u001A\u200B\uFEFF\p{Zs}]+ -> skip ;
LINE_COMMENT  : '//' ~[\r\n]* -> skip ;
BLOCK_COMMENT : '/*' COMMENT_TEXT* '*'+ '/' -> channel(HIDDEN) ;

// Mistakes are tokens too, so that the compiler can word the message.
OPEN_STRING  : '"' TEXT* '\\'? ;
OPEN_COMMENT : '/*' COMMENT_TEXT* '*'* ;
STRAY        : . ;

fragment DIGITS       : [0-9]+ ;
fragment EXPONENT     : [eE] [+-]? DIGITS ;
// The lexer reads UTF-16, in which a letter outside the basic plane is two surrogates.
fragment LETTER       : [_\p{L}\uD800-\uDFFF] ;
fragment TEXT         : ~["\\\r\n] | '\\' ~[\r\n] ;
fragment COMMENT_TEXT : ~'*' | '*'+ ~[*/] ;
