package model

// scopeStack tracks the quantifiers above the node that is being prenexed. Time
// counts the scopes opened so far, and so also identifies each.
type scopeStack struct {
	time     int32
	frames   []frame  // by depth; the first is for the free variables
	bindings []copied // by variable of the source
	hidden   []hiddenBinding
	// groupUsed is at least the latest use in each group of frames, so that a search
	// for the innermost used frame can skip whole groups.
	groupUsed []int32
}

const groupSize = 256

type frame struct {
	opened    int32
	used      int32 // when something that depends on it was last met
	shadowing int32 // when the innermost scope that rebinds a variable was opened
	hidden    int   // the length of that list before
}

type hiddenBinding struct {
	variable Var
	binding  copied
}

func newScopeStack(nodes int) scopeStack {
	return scopeStack{frames: []frame{{}}, bindings: make([]copied, nodes), groupUsed: make([]int32, nodes/groupSize+1)}
}

func (s *scopeStack) top() *frame { return &s.frames[len(s.frames)-1] }

func (s *scopeStack) innermost() int32 { return s.top().opened }

func (s *scopeStack) push() {
	s.time++
	s.frames = append(s.frames, frame{opened: s.time, shadowing: s.top().shadowing, hidden: len(s.hidden)})
}

func (s *scopeStack) bind(v Var, fresh Lit) {
	if s.bindings[v].lit != 0 {
		s.top().shadowing = s.top().opened
	}
	s.hidden = append(s.hidden, hiddenBinding{v, s.bindings[v]})
	s.bindings[v] = copied{lit: fresh, depth: int32(len(s.frames) - 1)}
}

func (s *scopeStack) use(depth int32) {
	if depth != closed {
		s.frames[depth].used, s.groupUsed[depth/groupSize] = s.time, s.time
	}
}

// pop closes the innermost scope, and returns the depth of the innermost other
// one that was used inside it.
func (s *scopeStack) pop() int32 {
	left := *s.top()
	for _, h := range s.hidden[left.hidden:] {
		s.bindings[h.variable] = h.binding
	}
	s.frames, s.hidden = s.frames[:len(s.frames)-1], s.hidden[:left.hidden]
	for depth := len(s.frames) - 1; depth >= 0; depth-- {
		if s.groupUsed[depth/groupSize] < left.opened {
			depth -= depth % groupSize
		} else if s.frames[depth].used >= left.opened {
			return int32(depth)
		}
	}
	return closed
}

// allows reports whether an earlier copy surely means the same here: the scopes
// that it depends on are still open, and no variable has been rebound since.
func (s *scopeStack) allows(c copied) bool {
	return c.depth == closed ||
		int(c.depth) < len(s.frames) && s.frames[c.depth].opened <= c.time && s.top().shadowing <= c.time
}
