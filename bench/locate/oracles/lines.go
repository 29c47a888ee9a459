package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"os"
)

func main() {
	files := token.NewFileSet()
	for _, file := range os.Args[2:] {
		tree, err := parser.ParseFile(files, file, nil, 0)
		if err != nil {
			log.Fatal(err)
		}
		list := func(kind string, name *ast.Ident, node ast.Node) {
			start, end := files.Position(node.Pos()).Line, files.Position(node.End()).Line
			fmt.Printf("%s\t%s\t%s\t%d\t%d\n", file, kind, name.Name, start, end)
		}
		ast.Inspect(tree, func(node ast.Node) bool {
			switch found := node.(type) {
			case *ast.FuncDecl:
				list("method", found.Name, found)
			case *ast.TypeSpec:
				list("type", found.Name, found)
			}
			return true
		})
	}
}
