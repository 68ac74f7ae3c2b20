package views

import (
	"github.com/qbfscope/qbfscope/ui/internal/views/formula"
	"github.com/qbfscope/qbfscope/ui/internal/views/inspect"
)

func init() { All = append(All, formula.View, inspect.View) }
