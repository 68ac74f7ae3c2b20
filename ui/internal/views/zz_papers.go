package views

import "github.com/qbfscope/qbfscope/ui/internal/views/recursion"

func init() { All = append(All, recursion.View) }
