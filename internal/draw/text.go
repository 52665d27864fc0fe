package draw

import (
	"fmt"
	"slices"

	"vass/internal/report"
)

// Pictures use a monospaced font, so that the size of a text is known without measuring it.
const (
	fontSize    = 12
	columnWidth = 0.61 * fontSize
	lineHeight  = 15
)

// The room for text in a picture that is laid out.
const (
	nameColumns   = 28
	detailColumns = 56
	legendColumns = 120
	maxLines      = 12
)

func textWidth(s string) float64 { return float64(report.Columns(s)) * columnWidth }

// blockSize returns the size of labels set one below the other.
func blockSize(labels []label) point {
	size := point{y: float64(len(labels)) * lineHeight}
	for _, l := range labels {
		size.x = max(size.x, textWidth(l.String()))
	}
	return size
}

// lineIn returns the middle of line i of a block.
func lineIn(block box, i int) point {
	return point{block.centre().x, block.min.y + (float64(i)+0.5)*lineHeight}
}

// shorten makes s printable and at most limit characters long.
func shorten(s string, limit int) string {
	runes := []rune(report.Printable(s))
	if len(runes) > limit {
		runes = append(runes[:limit-1], '…')
	}
	return string(runes)
}

// abridge shortens each label, and sums up those that are too many.
func abridge(labels []label) []label {
	if len(labels) > maxLines {
		rest := remark(fmt.Sprintf("and %d more", len(labels)-maxLines+1))
		labels = append(slices.Clone(labels[:maxLines-1]), rest)
	}
	short := make([]label, len(labels))
	for i, l := range labels {
		short[i] = label{shorten(l.text, nameColumns), shorten(l.detail, detailColumns), l.transition}
	}
	return short
}
