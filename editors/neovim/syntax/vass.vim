" Highlighting for .vass files.
if exists("b:current_syntax")
  finish
endif

syntax iskeyword @,48-57,_,192-255,39
syntax keyword vassDeclaration const vass cover integer transducer lang import from extends
syntax keyword vassClause counters initial final with in mod on when do emit for
syntax keyword vassClause ignoring time priorities sink
syntax keyword vassQuery assert check not and or seeing
syntax keyword vassFunction separable separates disjoint empty included accepts reachable always bounded unbounded detectable
syntax keyword vassFunction reverse perm traces reaching image preimage dyck orthant balanced hide observe rename
syntax keyword vassFunction at enabled sum
syntax keyword vassConstant eps deadlock
syntax match vassNumber "\<\d\+\>"
syntax match vassOperator "->\|[-+:<>!]\?=\|[-+*%<>|&.^~?]"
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
