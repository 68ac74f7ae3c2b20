package samples

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

//go:embed lessons
var lessonFiles embed.FS

// Lesson is one built-in lesson: a Markdown file in the lessons folder, named NN-NAME.md.
type Lesson struct {
	Name string
	Text string
}

// Lessons lists the built-in lessons in the order of the course.
func Lessons() (lessons []Lesson) {
	// Embedded files cannot fail to be listed or read.
	paths, _ := fs.Glob(lessonFiles, "lessons/*.md")
	for _, file := range paths {
		text, _ := lessonFiles.ReadFile(file)
		_, name, _ := strings.Cut(strings.TrimSuffix(path.Base(file), ".md"), "-")
		lessons = append(lessons, Lesson{name, string(text)})
	}
	return lessons
}
