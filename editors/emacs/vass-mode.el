;;; vass-mode.el --- Vector addition systems with states  -*- lexical-binding: t -*-

;;; Commentary:

;; A major mode for .vass files, which tells Eglot to use `vass lsp'.

;;; Code:

(defvar eglot-server-programs)

(defconst vass-mode--words
  '("const" "vass" "cover" "integer" "transducer" "lang" "import" "from" "counters" "initial"
    "final" "with" "in" "mod" "on" "when" "do" "emit" "assert" "check" "not" "eps"
    "for" "extends" "and" "or" "deadlock" "seeing" "ignoring" "time" "priorities" "sink")
  "The keywords that take no parentheses.")

(defconst vass-mode--functions
  '("separable" "separates" "disjoint" "empty" "included" "accepts" "reachable" "always" "bounded"
    "unbounded" "detectable" "reverse" "perm" "traces" "reaching" "image" "preimage" "dyck" "orthant"
    "balanced" "hide" "observe" "rename" "at" "enabled" "sum")
  "The questions and functions, which are keywords only before a parenthesis.")

(defconst vass-mode-keywords
  `((,(regexp-opt vass-mode--words 'symbols) . font-lock-keyword-face)
    (,(concat (regexp-opt vass-mode--functions 'symbols) "[ \t]*(") 1 font-lock-builtin-face))
  "What `vass-mode' highlights, besides comments and quoted names.")

;;;###autoload
(define-derived-mode vass-mode prog-mode "VASS"
  "Major mode for vector addition systems with states."
  (modify-syntax-entry ?# "<")
  (modify-syntax-entry ?\n ">")
  (modify-syntax-entry ?' "_")
  (dolist (operator (string-to-list "+-*/%=<>&|~"))
    (modify-syntax-entry operator "."))
  (setq-local comment-start "# ")
  (setq-local indent-tabs-mode nil)
  (setq-local tab-width 2)
  (setq-local font-lock-defaults '(vass-mode-keywords)))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.vass\\'" . vass-mode))

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(vass-mode "vass" "lsp" :initializationOptions (:pictures :json-false))))

(provide 'vass-mode)

;;; vass-mode.el ends here
