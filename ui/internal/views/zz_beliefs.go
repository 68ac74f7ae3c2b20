package views

import (
	"github.com/qbfscope/qbfscope/ui/internal/views/biases"
	"github.com/qbfscope/qbfscope/ui/internal/views/decimation"
)

func init() { All = append(All, biases.View, decimation.View) }
