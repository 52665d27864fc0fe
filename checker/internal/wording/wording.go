// Package wording holds every sentence of the engine. The procedures return the facts that are
// declared here, and each fact words itself in the names of the user's machines.
package wording
