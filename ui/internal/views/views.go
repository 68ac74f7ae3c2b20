// Package views holds the table of the explorer's views. Each has a package below this one.
package views

import "github.com/qbfscope/qbfscope/ui/internal/view"

// All lists the views in the order of their tabs.
var All = []*view.View{}
