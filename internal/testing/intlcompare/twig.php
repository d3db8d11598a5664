<?php
require $argv[1];

Locale::setDefault('en');
$twig = new Twig\Environment(new Twig\Loader\ArrayLoader(), ['autoescape' => false]);
$twig->addExtension(new Twig\Extra\Intl\IntlExtension());
$languages = array_flip(array_map('Locale::getPrimaryLanguage', ResourceBundle::getLocales('')));

$answers = [ResourceBundle::create('supplementalData', 'ICUDATA', false)['cldrVersion']];
$templates = [];
foreach (json_decode(stream_get_contents(STDIN), true) as ['Locale' => $locale, 'Filter' => $filter, 'Args' => $args]) {
    $arguments = implode(array_map(fn ($i) => "args[$i], ", array_slice(array_keys($args), 1)));
    $source = 'country_timezones' === $filter ? "{{ $filter(args[0])|join(' ') }}" : "{{ args[0]|$filter({$arguments}locale=locale) }}";
    if (!isset($languages[Locale::getPrimaryLanguage($locale)]) || !$twig->getFilter($filter) && !$twig->getFunction($filter)) {
        $answers[] = null;
        continue;
    }
    try {
        $answers[] = ($templates[$source] ??= $twig->createTemplate($source))->render(['args' => $args, 'locale' => $locale]);
    } catch (Twig\Error\RuntimeError) {
        $answers[] = null; // such as a zone that is newer than its ICU
    }
}
echo json_encode($answers);
