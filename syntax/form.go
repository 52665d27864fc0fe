package syntax

// CheckForm reads a text for its syntax alone: the Diagnostics of the result are its syntax errors,
// or the limit that it passes. It follows no import and resolves no name.
func CheckForm(path, text string) *File {
	f := &File{Path: path, Text: text}
	if !new(loader).cutWithinLimits(f, &File{}) {
		return f
	}
	l := linker{file: f}
	for _, it := range f.items {
		for i, line := range it.lines {
			if line.Fault != 0 && len(f.Diagnostics) <= maxErrors {
				l.add(explain(it.block, i).placed(f, it.start))
			}
		}
	}
	l.checkBraces()
	l.finish()
	return f
}
