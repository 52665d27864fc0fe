//go:build !js

package yield

import "context"

func wrap(ctx context.Context) context.Context { return ctx }
