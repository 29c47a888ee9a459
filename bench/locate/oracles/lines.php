<?php
// Needs PHP-Parser 4 on the include path, where Debian's php-parser package puts it.
require 'PhpParser/autoload.php';

use PhpParser\Node\Stmt;

$parser = (new PhpParser\ParserFactory())->create(PhpParser\ParserFactory::PREFER_PHP7);
$isListed = fn($node) => $node instanceof Stmt\ClassLike || $node instanceof Stmt\ClassMethod || $node instanceof Stmt\Function_;
foreach (array_slice($argv, 1) as $file) {
    foreach ((new PhpParser\NodeFinder())->find($parser->parse(file_get_contents($file)), $isListed) as $node) {
        $kind = $node instanceof Stmt\ClassLike ? 'type' : 'method';
        if ($node->name) {
            echo implode("\t", [$file, $kind, $node->name, $node->getStartLine(), $node->getEndLine()]), "\n";
        }
    }
}
