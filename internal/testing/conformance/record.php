<?php
// Renders the cases in the named files with PHP Twig, and writes the outcomes back:
//
//     php record.php testdata/*.jsonl
//
// A file stays byte for byte as it is if Twig agrees with it, so `git diff` shows what differs.
// A case whose "twig" is newer than the installed Twig keeps its outcomes, and is counted.
//
// On Debian this needs the packages php-cli, php-mbstring and php-twig. To use another Twig, such as
// one from Composer, set TWIG_AUTOLOAD to its vendor/autoload.php.

require getenv('TWIG_AUTOLOAD') ?: 'Twig/autoload.php';

use Twig\Environment;

// The twin of models.Probe.
class Probe
{
    public array $array = [1, 2];

    public function getFoo(): string { return 'foo'; }
    public function getSelf(): self { return $this; }
    public function is(): string { return 'is'; }
    public function not(): string { return 'not'; }
    public function bar(...$args): string { return $args ? vsprintf('bar_%s-%s', $args) : 'bar'; }
}

// Loads the templates of one case. Twig keeps a compiled class for each cache key as long as
// PHP runs, so the key names the case too.
class CaseLoader implements Twig\Loader\LoaderInterface
{
    public function __construct(private object $case) {}

    public function exists(string $name): bool { return isset($this->case->templates->$name); }
    public function isFresh(string $name, int $time): bool { return true; }
    public function getCacheKey(string $name): string { return "{$this->case->id} $name"; }

    public function getSourceContext(string $name): Twig\Source
    {
        $text = $this->case->templates->$name ?? throw new Twig\Error\LoaderError("There is no template $name.");
        return new Twig\Source($text, $name);
    }
}

// Makes the PHP values that package models describes.
function decode(mixed $json): mixed
{
    if (!is_array($json) && !is_object($json)) {
        return $json;
    }
    $entries = (array) $json;
    if (isset($entries['$map'])) {
        $mapping = [];
        foreach ($entries['$map'] as [$key, $value]) {
            $mapping[$key] = decode($value);
        }
        return $mapping;
    }
    return match (true) {
        isset($entries['$bytes']) => base64_decode($entries['$bytes']),
        isset($entries['$time']) => date_create_immutable($entries['$time'])->setTimezone(timezone_open($entries['zone'])),
        isset($entries['$markup']) => new Twig\Markup($entries['$markup'], 'UTF-8'),
        isset($entries['$stringer']) => new class($entries['$stringer']) {
            public function __construct(private string $text) {}
            public function __toString(): string { return $this->text; }
        },
        isset($entries['$probe']) => new Probe(),
        default => array_map(decode(...), $entries),
    };
}

// Returns the run with its new outcome.
function render(Environment $twig, string $main, object $run): array
{
    $data = $run->data;
    try {
        $output = $twig->render($main, decode($data));
    } catch (Throwable $thrown) {
        $error = ['kind' => $thrown instanceof Twig\Error\SyntaxError ? 'syntax' : 'render'];
        if ($thrown instanceof Twig\Error\Error && $thrown->getSourceContext() && $thrown->getTemplateLine() > 0) {
            $error += ['template' => $thrown->getSourceContext()->getName(), 'line' => $thrown->getTemplateLine()];
        } elseif (($run->error->kind ?? null) === $error['kind']) {
            // Twig 3.5 does not say where PHP itself failed, as in 1 / 0. The place that a newer one gave stays.
            $error = $run->error;
        }
        return ['data' => $data, 'error' => $error];
    }
    return ['data' => $data, 'output' => mb_check_encoding($output, 'UTF-8') ? $output : ['$bytes' => base64_encode($output)]];
}

function encode(object $case): string
{
    return json_encode($case, JSON_THROW_ON_ERROR | JSON_PRESERVE_ZERO_FRACTION | JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE)."\n";
}

function recordFile(string $path): void
{
    $lines = file($path) ?: throw new RuntimeException("$path has no cases.");
    $changed = $kept = 0;
    foreach ($lines as $i => $line) {
        $case = json_decode($line, flags: JSON_THROW_ON_ERROR);
        if (version_compare($case->twig ?? '0', Environment::VERSION, '>')) {
            ++$kept;
            continue;
        }
        $twig = new Environment(new CaseLoader($case), ['strict_variables' => true, 'autoescape' => $case->autoescape ?? 'html']);
        $case->runs = array_map(fn ($run) => render($twig, $case->main ?? 'index.twig', $run), $case->runs);
        $lines[$i] = encode($case);
        $changed += (int) ($lines[$i] !== $line);
    }
    if (!file_put_contents("$path.new", $lines) || !rename("$path.new", $path)) {
        throw new RuntimeException("$path cannot be written.");
    }
    printf("%s: %d cases recorded with Twig %s, of which %d changed; %d need a newer Twig\n",
        basename($path), count($lines) - $kept, Environment::VERSION, $changed, $kept);
}

date_default_timezone_set('UTC');
error_reporting(E_ERROR); // a warning is no part of an outcome
foreach (array_slice($argv, 1) as $path) {
    recordFile($path);
}
