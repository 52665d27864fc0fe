package lang

import (
	"cmp"
	"context"
	"slices"

	"vass/checker/internal/model"
	"vass/internal/name"
)

// concat chains the machines. Each keeps its own counters, as no transition can test one for
// zero: they rest at their initial values until its turn, and at their final values after it.
func concat(ctx context.Context, parts []*model.Machine) *model.Machine {
	var d draft
	var initial, final []model.Constraint
	start := d.state()
	end := start
	for _, m := range parts {
		m, first, last := level(ctx, m)
		place := make([]int, len(m.Counters))
		for i := range place {
			place[i] = len(d.Counters) + i
		}
		d.Counters = append(d.Counters, m.Counters...)
		initial, final = append(initial, first...), append(final, last...)
		end = d.splice(end, m, place)
	}
	d.Initial = []model.Config{gather(&d.Machine, start, initial)}
	d.Final = []model.Config{gather(&d.Machine, end, final)}
	return &d.Machine
}

// qualified returns the parts with each counter whose name another part uses too qualified by the
// name of its part, if that has one. The same part twice is left to tidy, which numbers it.
func qualified(parts []*model.Machine, names []string) []*model.Machine {
	if names == nil {
		return parts
	}
	owners, clashes := map[string]string{}, map[string]bool{}
	for i, m := range parts {
		for _, c := range m.Counters {
			if owner, used := owners[c.Name]; used && owner != names[i] {
				clashes[c.Name] = true
			}
			owners[c.Name] = names[i]
		}
	}
	for i, m := range parts {
		renamed := *m
		renamed.Counters = slices.Clone(m.Counters)
		for j, c := range m.Counters {
			if owner := cmp.Or(names[i], m.Name); clashes[c.Name] && owner != "" {
				renamed.Counters[j].Name = name.Qualified(owner, c.Name)
			}
		}
		parts[i] = &renamed
	}
	return parts
}

// level returns a machine with the language of m in which all initial configurations make the
// same demands on the counters, and so do all final ones. It returns these demands too.
func level(ctx context.Context, m *model.Machine) (levelled *model.Machine, initial, final []model.Constraint) {
	m = singly(m)
	d := draft{*m}
	d.States, d.Transitions = slices.Clip(m.States), slices.Clip(m.Transitions)
	d.Initial, initial = d.agree(ctx, m.Initial, +1)
	d.Final, final = d.agree(ctx, m.Final, -1)
	return &d.Machine, initial, final
}

// agree replaces configs, which are initial if sign is +1 and final if it is -1, by ones that
// differ in their state alone. Where they differ on a counter, all come to demand the strictest
// of their relations with 0: a silent transition makes up the value, and silent loops the slack.
// Of a finite counter they come to demand nothing, and that transition tests it.
func (d *draft) agree(ctx context.Context, configs []model.Config, sign int64) ([]model.Config, []model.Constraint) {
	if len(configs) == 0 {
		return nil, spread(&d.Machine, model.Config{Free: true})
	}
	common := spread(&d.Machine, configs[0])
	for c := range while(ctx, configs[1:]) {
		for i, k := range spread(&d.Machine, c) {
			if k != common[i] && d.Counters[i].Finite != nil {
				common[i] = model.Constraint{Counter: i, Relation: model.Anything}
			} else if k != common[i] {
				common[i] = model.Constraint{Counter: i, Relation: min(k.Relation, common[i].Relation)}
			}
		}
	}
	agreed := gather(&d.Machine, 0, common)
	var out []model.Config
	for c := range while(ctx, configs) {
		outer := d.state()
		link := model.Transition{From: outer, To: c.State}
		for i, k := range spread(&d.Machine, c) {
			if d.Counters[i].Finite != nil {
				if k != common[i] {
					link.Tests = append(link.Tests, k)
				}
				continue
			}
			if k.Value != common[i].Value {
				link.Effect = append(link.Effect, model.Entry{Counter: i, Value: sign * k.Value})
			}
			if k.Relation != model.Exactly && common[i].Relation == model.Exactly {
				d.move(outer, outer, "", unit(i, sign))
			}
			if k.Relation == model.Anything && common[i].Relation != model.Anything {
				d.move(outer, outer, "", unit(i, -sign))
			}
		}
		if sign < 0 {
			link.From, link.To = link.To, link.From
		}
		d.Transitions = append(d.Transitions, link)
		out = append(out, at(outer, agreed))
	}
	return out, common
}
