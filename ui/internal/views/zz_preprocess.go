package views

import "github.com/qbfscope/qbfscope/ui/internal/views/rules"

func init() { All = append(All, rules.View) }
