// Package tuning is the table of the numbers that steer the engine. They trade time, memory and the
// plainness of evidence against each other, and none can change a yes into a no.
//
// Each row gives the sensible range of its number, and what it does. Work is counted as by budget.Meter.
package tuning
