import com.sun.source.tree.*;
import com.sun.source.util.*;
import javax.tools.ToolProvider;

class Lines {
  public static void main(String[] files) throws Exception {
    var compiler = ToolProvider.getSystemJavaCompiler();
    var sources = compiler.getStandardFileManager(null, null, null).getJavaFileObjects(files);
    var task = (JavacTask) compiler.getTask(null, null, null, null, null, sources);
    var positions = Trees.instance(task).getSourcePositions();
    for (var unit : task.parse()) {
      new TreeScanner<Void, Void>() {
        void list(String kind, CharSequence name, Tree node) {
          long start = unit.getLineMap().getLineNumber(positions.getStartPosition(unit, node));
          long end = unit.getLineMap().getLineNumber(positions.getEndPosition(unit, node) - 1);
          System.out.printf("%s\t%s\t%s\t%d\t%d\n", unit.getSourceFile().getName(), kind, name, start, end);
        }

        public Void visitClass(ClassTree node, Void unused) {
          if (node.getSimpleName().length() > 0) list("type", node.getSimpleName(), node);
          return super.visitClass(node, unused);
        }

        public Void visitMethod(MethodTree node, Void unused) {
          list("method", node.getName(), node);
          return super.visitMethod(node, unused);
        }
      }.scan(unit, null);
    }
  }
}
