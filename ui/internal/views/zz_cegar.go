package views

import (
	"github.com/qbfscope/qbfscope/ui/internal/views/dialogue"
	"github.com/qbfscope/qbfscope/ui/internal/views/turns"
)

func init() { All = append(All, turns.View, dialogue.View) }
