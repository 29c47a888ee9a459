import ast
import sys

for file in sys.argv[1:]:
    with open(file, "rb") as source:
        tree = ast.parse(source.read())
    for node in ast.walk(tree):
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)):
            kind = "type" if isinstance(node, ast.ClassDef) else "method"
            start = min(part.lineno for part in [node, *node.decorator_list])
            print(file, kind, node.name, start, node.end_lineno, sep="\t")
    for node in tree.body:
        if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
            print(file, "type", node.targets[0].id, node.lineno, node.end_lineno, sep="\t")
