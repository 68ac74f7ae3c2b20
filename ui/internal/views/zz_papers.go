package views

import (
	"github.com/qbfscope/qbfscope/ui/internal/views/expansion"
	"github.com/qbfscope/qbfscope/ui/internal/views/recursion"
)

func init() { All = append(All, expansion.View, recursion.View) }
