def visit(file, node)
  return unless node.is_a?(RubyVM::AbstractSyntaxTree::Node)

  kind, name =
    case node.type
    when :DEFN then ['method', node.children[0]]
    when :DEFS then ['method', node.children[1]]
    when :CLASS, :MODULE then ['type', node.children[0].children.last]
    end
  puts [file, kind, name, node.first_lineno, node.last_lineno].join("\t") if kind
  node.children.each { |child| visit(file, child) }
end

ARGV.each { |file| visit(file, RubyVM::AbstractSyntaxTree.parse_file(file)) }
