// Package grammar defines the syntax of .vass files, and cuts a text into parsed statements.
//
// The structs of this file are a participle grammar of one statement, and the only definition of
// the language: the manual's EBNF and the TextMate grammar are generated from them. The grammar
// is LL(1), so a statement fails at the first token that cannot continue it.
//
// A tree holds the indices of tokens, not their text. Statements of the same shape therefore
// share one tree, and participle runs once a shape rather than once a line.
//
// A tag ends with the bar of the next alternative. Participle scans a tag anew each time that it
// looks past the end of the one before, it does so least after a bar, and every process pays for it.
package grammar

// A Statement is the root of the grammar. Exactly one field is set.
type Statement struct {
	Import     *Import              `parser:"@@ |"`
	Const      *Const               `parser:"@@ |"`
	Lang       *Lang                `parser:"@@ |"`
	Query      *Query               `parser:"@@ |"`
	Header     *Header              `parser:"@@ |"`
	Counters   []CounterDeclaration `parser:"'counters' @@ (',' @@)* |"`
	Endpoint   *Endpoint            `parser:"@@ |"`
	Close      bool                 `parser:"@'}' |"`
	Transition *Transition          `parser:"@@"`
}

// An Import brings in the declarations of a Library, or the net in a File under a Name.
type Import struct {
	Library Path    `parser:"'import' ( @@ |"`
	Name    NewName `parser:"@@"`
	File    Path    `parser:"'from' @@ )"`
}

// A Const names a number.
type Const struct {
	Name  NewName `parser:"'const' @@"`
	Value Number  `parser:"'=' @@"`
}

// A Number is Digits or a Const, with a sign.
type Number struct {
	Minus  bool      `parser:"(@'-' | '+')?"`
	Digits Digits    `parser:"( @@ |"`
	Const  ConstName `parser:"@@ )"`
}

// A Header opens a machine or a transducer.
type Header struct {
	Cover   bool    `parser:"( (@'cover' |"`
	Integer bool    `parser:"@'integer')? 'vass' | 'transducer' )"`
	Name    NewName `parser:"@@ '{'"`
}

// A CounterDeclaration declares a counter, which is finite if it has Values or a Modulus.
type CounterDeclaration struct {
	Name    NewCounter `parser:"@@"`
	Values  *Range     `parser:"( 'in' @@ |"`
	Modulus *Number    `parser:"'mod' @@ )?"`
}

// A Range holds the numbers From one To another.
type Range struct {
	From Number `parser:"@@"`
	To   Number `parser:"'..' @@"`
}

// An Endpoint is an initial or final line.
type Endpoint struct {
	Final  bool    `parser:"('initial' | @'final')"`
	Config *Config `parser:"@@?"`
}

// A Config is a state, constraints on counters, or both.
type Config struct {
	State State        `parser:"( @@?"`
	With  []Constraint `parser:"('with' @@ (',' @@)*)? )!"`
}

// A Constraint compares a counter with a number.
type Constraint struct {
	Counter  Counter `parser:"@@"`
	Operator string  `parser:"@('=' | '!=' | '<' | '<=' | '>' | '>=')"`
	Value    Number  `parser:"@@"`
}

// A Transition belongs to a machine or a transducer. It names its states if To is set.
type Transition struct {
	From    State        `parser:"( (@@"`
	To      State        `parser:"'->' @@)?"`
	Letters []Letter     `parser:"('on' @@ (',' @@)*)?"`
	Guards  []Constraint `parser:"('when' @@ (',' @@)*)?"`
	Vector  []Number     `parser:"('do' ( '(' @@ (',' @@)* ')' |"`
	Updates []Update     `parser:"@@ (',' @@)* ))?"`
	Emit    []Letter     `parser:"('emit' @@+)? )!"`
}

// An Update raises, lowers or sets a counter.
type Update struct {
	Counter  Counter `parser:"@@"`
	Operator string  `parser:"@('+=' | '-=' | ':=')"`
	Value    Number  `parser:"@@"`
}

// A Lang names a language.
type Lang struct {
	Name  NewName  `parser:"'lang' @@"`
	Value Language `parser:"'=' @@"`
}

// A Language is a union.
type Language struct {
	Terms []Intersection `parser:"@@ ('|' @@)*"`
}

// An Intersection binds tighter than a union.
type Intersection struct {
	Terms []Concatenation `parser:"@@ ('&' @@)*"`
}

// A Concatenation binds tightest.
type Concatenation struct {
	Terms []Operand `parser:"@@ ('.' @@)*"`
}

// An Operand is a language without an operator outside parentheses.
type Operand struct {
	Regex *Regex       `parser:"'/' @@ '/' |"`
	Group *Language    `parser:"'(' @@ ')' |"`
	Call  *Call        `parser:"@@ |"`
	Name  LanguageName `parser:"@@"`
}

// A Call applies a built-in function.
type Call struct {
	Closure    string         `parser:"@('reverse' | 'perm')"`
	Closed     *Language      `parser:"'(' @@ ')' |"`
	Traces     MachineName    `parser:"'traces' '(' @@ ')' |"`
	Reaching   *Target        `parser:"'reaching' '(' @@ ')' |"`
	Mapping    string         `parser:"@('image' | 'preimage')"`
	Transducer TransducerName `parser:"'(' @@"`
	Mapped     *Language      `parser:"',' @@ ')' |"`
	Walks      string         `parser:"@('dyck' | 'orthant' | 'balanced')"`
	Dimension  Number         `parser:"'(' @@ ')'"`
}

// A Target is a set of configurations of a machine.
type Target struct {
	Machine MachineName `parser:"@@"`
	Config  Config      `parser:"',' @@"`
}

// A Regex is a regular expression.
type Regex struct {
	Branches []Branch `parser:"@@ ('|' @@)*"`
}

// A Branch is one alternative of a Regex.
type Branch struct {
	Pieces []Piece `parser:"@@+"`
}

// A Piece is eps, a Letter or a Group, perhaps repeated.
type Piece struct {
	Letter  Letter   `parser:"( 'eps' | @@ |"`
	Group   *Regex   `parser:"'(' @@ ')' )"`
	Repeats []Repeat `parser:"@@*"`
}

// A Repeat is a postfix Operator or a power.
type Repeat struct {
	Operator string `parser:"@('*' | '+' | '?') |"`
	Times    Number `parser:"'^' @@"`
}

// A Word is a product of factors.
type Word struct {
	Factors []Factor `parser:"@@+"`
}

// A Factor is eps, a Letter or a Group, perhaps raised to powers.
type Factor struct {
	Letter Letter   `parser:"( 'eps' | @@ |"`
	Group  *Word    `parser:"'(' @@ ')' )"`
	Powers []Number `parser:"('^' @@)*"`
}

// A Query is an assertion or a check.
type Query struct {
	Check    bool     `parser:"( @'check' | 'assert'"`
	Not      bool     `parser:"@'not'? )"`
	Question Question `parser:"@@"`
}

// A Question holds the arguments of a query; its first token says which it is.
type Question struct {
	Languages []Language  `parser:"('separable' | 'disjoint' | 'included') '(' @@ ',' @@ ')' | 'separates' '(' @@ ',' @@ ',' @@ ')' | 'empty' '(' @@ ')' |"`
	Acceptor  *Language   `parser:"'accepts' '(' @@"`
	Word      *Word       `parser:"',' @@ ')' |"`
	Target    *Target     `parser:"'reachable' '(' @@ ')' |"`
	Machine   MachineName `parser:"'bounded' '(' @@"`
	Counter   Counter     `parser:"(',' @@)? ')' |"`
	Pumped    *Language   `parser:"'unbounded' '(' @@"`
	Letters   []Letter    `parser:"(',' @@)+ ')'"`
}
