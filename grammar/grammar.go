// Package grammar defines the syntax of .vass files, and cuts a text into parsed statements.
//
// The structs of this file are a participle grammar of one statement, and the only definition of
// the language. The keywords, the role of each token, what may follow it, the manual's EBNF and
// the TextMate grammar are all read from their tags. The grammar is LL(1), so a statement fails at
// the first token that cannot continue it.
//
// A tree holds the indices of tokens, not their text; 0 is a token that was left out.
// Statements of the same shape therefore share one tree, and participle runs once a shape
// rather than once a line.
//
// This package is for tools that work on the text itself; package syntax gives its meaning. The
// structs gain fields as the language grows, and their Parse methods are for participle alone.
//
// A tag ends with the bar of the next alternative. Participle scans a tag anew each time that it
// looks past the end of the one before, it does so least after a bar, and every process pays for it.
package grammar

// A Statement is the root of the grammar. Exactly one field is set.
type Statement struct {
	Import     *Import     `parser:"@@ |"`
	Const      *Const      `parser:"@@ |"`
	Lang       *Lang       `parser:"@@ |"`
	Query      *Query      `parser:"@@ |"`
	Header     *Header     `parser:"@@ |"`
	Loop       *Loop       `parser:"@@ |"`
	Counters   []Family    `parser:"'counters' @@ (',' @@)* |"`
	Endpoint   *Endpoint   `parser:"@@ |"`
	Close      bool        `parser:"@'}' |"`
	Transition *Transition `parser:"@@"`
}

// An Import brings in the declarations of a Library, or the net in a File under a Name.
type Import struct {
	Library  path     `parser:"'import' ( @@ |"`
	Name     newName  `parser:"@@"`
	File     path     `parser:"'from' @@"`
	Ignoring []string `parser:"('ignoring' @('time' | 'priorities') (',' @('time' | 'priorities'))*)?"`
	Final    string   `parser:"('final' @('sink' | 'initial'))? )"`
}

// A Const names a number.
type Const struct {
	Name  newName `parser:"'const' @@"`
	Value Number  `parser:"'=' @@"`
}

// A Number is an arithmetic expression. The tree leaves the precedence of its operators to its reader.
type Number struct {
	Extent
	First Atom        `parser:"@@"`
	Rest  []Operation `parser:"@@*"`
}

// An Operation continues a Number.
type Operation struct {
	Operator string `parser:"@('+' | '-' | '*' | '%' | '^')"`
	Atom     Atom   `parser:"@@"`
}

// An Atom is Digits, a Const or a Group, with a sign.
type Atom struct {
	Extent
	Minus  bool      `parser:"(@'-' | '+')?"`
	Digits digits    `parser:"( @@ |"`
	Const  constName `parser:"@@ |"`
	Group  *Number   `parser:"'(' @@ ')' )"`
}

// A Range holds the numbers From one To another.
type Range struct {
	From Number `parser:"@@"`
	To   Number `parser:"'..' @@"`
}

// A Header opens a machine or a transducer, or gives a machine the Value of an expression.
type Header struct {
	Cover      bool        `parser:"( (@'cover' |"`
	Integer    bool        `parser:"@'integer')? 'vass' | 'transducer' )"`
	Name       newName     `parser:"@@"`
	Parameters []variable  `parser:"('(' @@ (',' @@)* ')')?"`
	Base       *MachineRef `parser:"( ('extends' @@)? '{' |"`
	Value      *Language   `parser:"'=' @@ )"`
}

// A Loop opens statements that are repeated for each value of a Variable.
type Loop struct {
	Variable variable `parser:"'for' @@"`
	Values   Range    `parser:"'in' @@ '{'"`
}

// A Family declares one counter, or one for each choice of Indices. They are finite if they have
// Values or a Modulus.
type Family struct {
	Name    newCounter `parser:"@@"`
	Indices []Indices  `parser:"('[' @@ ']')*"`
	Values  *Range     `parser:"( 'in' @@ |"`
	Modulus *Number    `parser:"'mod' @@ )?"`
}

// Indices are the numbers From one To another, or the first alone.
type Indices struct {
	From Number  `parser:"@@"`
	To   *Number `parser:"('..' @@)?"`
}

// An Endpoint is an initial or final line.
type Endpoint struct {
	Final bool         `parser:"('initial' | @'final')"`
	State *StateRef    `parser:"@@?"`
	With  []Constraint `parser:"('with' @@ (',' @@)*)?"`
}

// A Constraint compares a counter with a number.
type Constraint struct {
	Counter  CounterRef `parser:"@@"`
	Operator string     `parser:"@('=' | '!=' | '<' | '<=' | '>' | '>=')"`
	Value    Number     `parser:"@@"`
}

// A Transition stands for one transition for each of its sources and each of its letters.
// It loops In some states, leads From some To one, or names none.
type Transition struct {
	In      []StateRef   `parser:"( ('in' @@ (',' @@)* |"`
	From    []StateRef   `parser:"@@ (',' @@)*"`
	To      *StateRef    `parser:"'->' @@)?"`
	Letters []LetterRef  `parser:"('on' @@ (',' @@)*)?"`
	Guards  []Constraint `parser:"('when' @@ (',' @@)*)?"`
	Vector  []Number     `parser:"('do' ( '(' @@ (',' @@)* ')' |"`
	Updates []Update     `parser:"@@ (',' @@)* ))?"`
	Emit    []LetterRef  `parser:"('emit' @@+)? )!"`
}

// An Update raises, lowers or sets a counter.
type Update struct {
	Counter  CounterRef `parser:"@@"`
	Operator string     `parser:"@('+=' | '-=' | ':=')"`
	Value    Number     `parser:"@@"`
}

// A CounterRef names a counter: perhaps that of a part, and perhaps a member of a family.
type CounterRef struct {
	Parts []partName `parser:"(@@ '.')*"`
	Name  counter    `parser:"@@"`
	Index []Number   `parser:"('[' @@ ']')*"`
}

// A StateRef names a state likewise.
type StateRef struct {
	Parts []partName `parser:"(@@ '.')*"`
	Name  state      `parser:"@@"`
	Index []Number   `parser:"('[' @@ ']')*"`
}

// A LetterRef names a letter, perhaps a member of a family.
type LetterRef struct {
	Name  letter   `parser:"@@"`
	Index []Number `parser:"('[' @@ ']')*"`
}

// A MachineRef names a machine, with the Arguments for its parameters.
type MachineRef struct {
	Name      machineName `parser:"@@"`
	Arguments []Number    `parser:"('(' @@ (',' @@)* ')')?"`
}

// A TransducerRef names a transducer likewise.
type TransducerRef struct {
	Name      transducerName `parser:"@@"`
	Arguments []Number       `parser:"('(' @@ (',' @@)* ')')?"`
}

// A LanguageRef names a language or a machine likewise.
type LanguageRef struct {
	Name      languageName `parser:"@@"`
	Arguments []Number     `parser:"('(' @@ (',' @@)* ')')?"`
}

// A Lang names a language.
type Lang struct {
	Name       newName    `parser:"'lang' @@"`
	Parameters []variable `parser:"('(' @@ (',' @@)* ')')?"`
	Value      Language   `parser:"'=' @@"`
}

// A Language is some languages side by side.
type Language struct {
	Extent
	Terms []Union `parser:"@@ ('||' @@)*"`
}

// A Union binds tighter than languages side by side.
type Union struct {
	Terms []Intersection `parser:"@@ ('|' @@)*"`
}

// An Intersection binds tighter than a union.
type Intersection struct {
	Terms []Concatenation `parser:"@@ ('&' @@)*"`
}

// A Concatenation binds tighter than an intersection.
type Concatenation struct {
	Terms []Operand `parser:"@@ ('.' @@)*"`
}

// An Operand is a language without a binary operator outside parentheses.
type Operand struct {
	Extent
	Complements []string     `parser:"@'~'*"`
	Regex       *Regex       `parser:"( '/' @@ '/' |"`
	Group       *Language    `parser:"'(' @@ ')' |"`
	Call        *Call        `parser:"@@ |"`
	Ref         *LanguageRef `parser:"@@ )"`
}

// A Call applies a built-in function.
type Call struct {
	Closure    string         `parser:"@('reverse' | 'perm')"`
	Closed     *Language      `parser:"'(' @@ ')' |"`
	Traces     *MachineRef    `parser:"'traces' '(' @@ ')' |"`
	Reaching   *Target        `parser:"'reaching' '(' @@ ')' |"`
	Mapping    string         `parser:"@('image' | 'preimage')"`
	Transducer *TransducerRef `parser:"'(' @@"`
	Mapped     *Language      `parser:"',' @@ ')' |"`
	Walks      string         `parser:"@('dyck' | 'orthant' | 'balanced')"`
	Dimension  Number         `parser:"'(' @@ ')' |"`
	View       string         `parser:"@('hide' | 'observe')"`
	Viewed     *Language      `parser:"'(' @@"`
	Letters    []LetterRef    `parser:"(',' @@)+ ')' |"`
	Renamed    *Language      `parser:"'rename' '(' @@"`
	Renamings  []Renaming     `parser:"(',' @@)+ ')'"`
}

// A Renaming puts one letter in the place of another.
type Renaming struct {
	From LetterRef `parser:"@@"`
	To   LetterRef `parser:"'->' @@"`
}

// A Target is a set of configurations of a machine.
type Target struct {
	Machine MachineRef `parser:"@@"`
	State   *StateRef  `parser:"',' ( @@?"`
	With    *Condition `parser:"('with' @@)? )!"`
}

// A Condition holds where one of its Terms does.
type Condition struct {
	Terms []Conjunction `parser:"@@ ('or' @@)*"`
}

// A Conjunction holds where all of its Terms do.
type Conjunction struct {
	Terms []Test `parser:"@@ (('and' | ',') @@)*"`
}

// A Test is an atom of a condition, perhaps negated. One token cannot tell whether a parenthesis
// opens a condition or a sum, so both are a Left without an Operator, and the reader tells them apart.
type Test struct {
	Extent
	Nots     []string `parser:"@'not'*"`
	Probe    *Probe   `parser:"( @@ |"`
	Deadlock bool     `parser:"@'deadlock' |"`
	Left     *Sum     `parser:"@@"`
	Operator string   `parser:"( @('=' | '!=' | '<' | '<=' | '>' | '>=')"`
	Right    *Sum     `parser:"@@ )? )"`
}

// A Probe asks whether the machine is in a State, or can read a Letter.
type Probe struct {
	State  *StateRef  `parser:"'at' '(' @@ ')' |"`
	Letter *LetterRef `parser:"'enabled' '(' @@ ')'"`
}

// A Sum is like a Number in which counters may stand.
type Sum struct {
	Extent
	First Summand        `parser:"@@"`
	Rest  []SumOperation `parser:"@@*"`
}

// A SumOperation continues a Sum.
type SumOperation struct {
	Operator string  `parser:"@('+' | '-' | '*' | '%' | '^')"`
	Summand  Summand `parser:"@@"`
}

// A Summand is Digits, the Total of a family, a Group, a counter or a constant, with a sign.
type Summand struct {
	Extent
	Minus  bool        `parser:"(@'-' | '+')?"`
	Digits digits      `parser:"( @@ |"`
	Total  *CounterRef `parser:"'sum' '(' @@ ')' |"`
	Group  *Condition  `parser:"'(' @@ ')' |"`
	Parts  []partName  `parser:"(@@ '.')*"`
	Name   quantity    `parser:"@@"`
	Index  []Number    `parser:"('[' @@ ']')* )"`
}

// A Regex is a regular expression.
type Regex struct {
	Branches []Branch `parser:"@@ ('|' @@)*"`
}

// A Branch is one alternative of a Regex.
type Branch struct {
	Pieces []Piece `parser:"@@+"`
}

// A Piece is eps, Any letter, one Letter or a Group, perhaps repeated.
type Piece struct {
	Any     bool       `parser:"( 'eps' | @'.' |"`
	Letter  *LetterRef `parser:"@@ |"`
	Group   *Regex     `parser:"'(' @@ ')' )"`
	Repeats []Repeat   `parser:"@@*"`
}

// A Repeat is a postfix Operator or a power.
type Repeat struct {
	Operator string `parser:"@('*' | '+' | '?') |"`
	Times    *Atom  `parser:"'^' @@"`
}

// A Word is a product of factors.
type Word struct {
	Factors []Factor `parser:"@@+"`
}

// A Factor is eps, a Letter or a Group, perhaps raised to powers.
type Factor struct {
	Letter *LetterRef `parser:"( 'eps' | @@ |"`
	Group  *Word      `parser:"'(' @@ ')' )"`
	Powers []Atom     `parser:"('^' @@)*"`
}

// A Query is an assertion or a check.
type Query struct {
	Check    bool     `parser:"( @'check' | 'assert'"`
	Not      bool     `parser:"@'not'? )"`
	Question Question `parser:"@@"`
}

// A Question holds the arguments of a query; its first token says which it is.
type Question struct {
	Languages  []Language  `parser:"('separable' | 'disjoint' | 'included') '(' @@ ',' @@ ')' | 'separates' '(' @@ ',' @@ ',' @@ ')' | 'empty' '(' @@ ')' |"`
	Acceptance *Acceptance `parser:"'accepts' '(' @@ ')' |"`
	Target     *Target     `parser:"'reachable' '(' @@ ')' |"`
	Invariant  *Invariant  `parser:"'always' '(' @@ ')' |"`
	Bound      *Bound      `parser:"'bounded' '(' @@ ')' |"`
	Pumping    *Pumping    `parser:"'unbounded' '(' @@ ')' |"`
	Detection  *Detection  `parser:"'detectable' '(' @@ ')'"`
}

// An Acceptance is a Word that a Language may have.
type Acceptance struct {
	Language Language `parser:"@@"`
	Word     Word     `parser:"',' @@"`
}

// An Invariant is a Condition that may hold wherever a Machine gets.
type Invariant struct {
	Machine   MachineRef `parser:"@@"`
	Condition Condition  `parser:"',' @@"`
}

// A Bound is about a Sum of the counters of a Machine, or else about each of them.
type Bound struct {
	Machine MachineRef `parser:"@@"`
	Sum     *Sum       `parser:"(',' @@)?"`
}

// A Pumping is about the Letters that the words of a Language may have many of.
type Pumping struct {
	Language Language    `parser:"@@"`
	Letters  []LetterRef `parser:"(',' @@)+"`
}

// A Detection is about the Faults in the words of a Language, for a monitor that may be Seeing only some letters.
type Detection struct {
	Language Language    `parser:"@@"`
	Faults   []LetterRef `parser:"(',' @@)+"`
	Seeing   bool        `parser:"( @'seeing'"`
	Seen     []LetterRef `parser:"(@@ (',' @@)*)? )?"`
}
