" Highlighting for .vass files.
if exists("b:current_syntax")
  finish
endif

syntax iskeyword @,48-57,_,192-255,39
syntax keyword vassDeclaration const vass cover integer transducer lang import from
syntax keyword vassClause counters initial final with in mod on when do emit
syntax keyword vassQuery assert check not
syntax keyword vassFunction separable separates disjoint empty included accepts reachable bounded unbounded
syntax keyword vassFunction reverse perm traces reaching image preimage dyck orthant balanced
syntax keyword vassConstant eps
syntax match vassNumber "\<\d\+\>"
syntax match vassOperator "->\|[-+>]\?=\|[|&.^]"
syntax region vassName start=+"+ skip=+\\.+ end=+"+ oneline
syntax region vassRegex start="/" end="/" oneline contains=vassName,vassConstant,vassNumber
syntax match vassComment "#.*" contains=@Spell

highlight default link vassDeclaration Structure
highlight default link vassClause Keyword
highlight default link vassQuery Statement
highlight default link vassFunction Function
highlight default link vassConstant Constant
highlight default link vassNumber Number
highlight default link vassOperator Operator
highlight default link vassName String
highlight default link vassRegex String
highlight default link vassComment Comment

let b:current_syntax = "vass"
