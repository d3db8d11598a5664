package inflect

// uncountable nouns are the same in both numbers.
const uncountable = `adulthood advice aircraft ammo anime asbestos athletics audio avoirdupois baggage bison blood bourgeois
	buffalo butter carp cash chamois chaos chassis chess clothing cod commerce cooperation corps debris diabetes
	digestion elk equipment ethos expertise feedback firmware flounder fun furniture gallows garbage graffiti
	hardware headquarters health herpes homework housework info information jeans knowledge kudos labor labour
	literature luggage machinery mackerel malware manga measles metadata miniseries money moose mud music news
	pathos patois personnel pike plankton pliers police pollution premises rabies research rice salmon scissors semen
	series sewage shambles shrimp sms software spacecraft species swine tennis traffic transportation trout tuna
	wealth welfare whiting wildebeest wildlife you`

// endings are tried in order, so an exception stands before its rule. A word that
// fits an ending's plural is taken for a plural.
var endings = []ending{
	// Words of their own, and the compounds that end in them.
	{"fish", "fish", ""}, {"sheep", "sheep", ""}, {"deer", "deer", "- rein kill"}, {"pox", "pox", ""}, {"hertz", "hertz", ""},
	{"person", "persons", ""}, {"person", "people", ""}, {"child", "children", ""}, {"foot", "feet", ""}, {"tooth", "teeth", ""},
	{"ouse", "ice", "m l dorm titm woodl"}, {"goose", "geese", "-"}, {"ox", "oxen", "-"}, {"die", "dice", "-"},
	{"quiz", "quizzes", ""}, {"z", "zzes", "fe whi wi"}, {"passerby", "passersby", ""}, {"", "im", "cherub seraph"},
	{"this", "these", "-"}, {"that", "those", "-"}, {"is", "are", "-"}, {"was", "were", "-"}, {"has", "have", "-"},

	// Not every word that ends in -man or -men is about men.
	{"men", "mens", "a abdo acu albu bitu cogno cycla dol fora hy lu o ra regi se speci sta"},
	{"man", "mans", "alaba brah cai cay dober dol ger hu nonhu nor oklaho otto pull ro sha subhu superhu talis walk"},
	{"man", "men", ""},

	// Latin and Greek.
	{"us", "uses", "foc"},
	{"us", "i", "alumn bacill bronch cact cumul foc fung humer hypothalam loc nucle radi stimul syllab termin thalam uter"},
	{"us", "uses", "acanth bronch cact calcul cumul fung nucle papyr radi styl syllab termin thesaur uter"},
	{"us", "era", "gen visc"},
	{"um", "a", "addend bacteri candelabr cili curricul dat desiderat errat extrem labi millenni ov phyl quant strat substrat symposi"},
	{"um", "ums", "memorand"}, {"um", "a", "medi memorand"}, {"um", "ums", "medi"},
	{"on", "a", "apheli automat criteri noumen periheli phenomen polyhedr tetrahedr"},
	{"a", "as", "antenn formul larv nebul"}, {"a", "ae", "alg alumn antenn formul larv nebul vertebr"},
	{"ma", "mas", "anathe dog sche stig"}, {"ma", "mata", "anathe dog sche stig sto"},
	{"ex", "ices", "cod ind mur vert"}, {"ix", "ices", "append hel matr rad"},
	{"eau", "eaus", ""}, {"eau", "eaux", ""},
	{"e", "es", "ax bas ellips pickax"}, {"is", "es", "ax bas cris ellips emphas genes metastas nemes neuros oas psychos synops test"},
	{"ysis", "yses", ""}, {"thesis", "theses", ""}, {"gnosis", "gnoses", ""},
	{"sis", "ses", "apotheo cathar exege hypno symbio thrombo"},

	// -f and -fe.
	{"fe", "ves", "li wi"}, {"knife", "knives", ""}, {"wife", "wives", ""}, {"life", "lives", "after half"},
	{"f", "ves", "behal cal dwar el hal hoo loa meatloa scar shea thie whar"},
	{"self", "selves", ""}, {"shelf", "shelves", ""}, {"leaf", "leaves", "- clover fly"}, {"wolf", "wolves", ""},

	// -o and -oe.
	{"o", "oes", "antiher ding ech embarg her potat superher tomat tornad torped vet volcan"},
	{"oe", "oes", "al backh can d f fl h ob r sl t thr tipt w"}, {"shoe", "shoes", ""},
	{"o", "os", ""}, {"o", "oes", ""},

	// -y and -ie.
	{"ie", "ies", `aunt bean bigg bird boog book brown budg calor coll cook coter cur cut food foots freeb gen goal group hipp hood junk l ladd lass
		linger magp menager mov neckt newb old p pix potp prair quick rever rook rotisser scrunch self smooth sort sweet t techn vegg zomb`},
	{"ay", "ays", ""}, {"ey", "eys", ""}, {"oy", "oys", ""}, {"quy", "quies", ""}, {"uy", "uys", ""}, {"by", "bys", "fly stand"},
	{"ey", "ies", "mon"}, {"y", "ies", ""},

	// Hissing sounds, and the words in -e whose plurals look the same.
	{"che", "ches", "a avalan ba brio ca cli clo cre dou fi microfi mousta musta ni pasti psy qui"}, {"ache", "aches", "back belly ear head heart stomach tooth"},
	{"ch", "chs", "cze epo eunu lo ma matriar monar oligar patriar stoma te tripty"},
	{"se", "ses", "crevas demitas fines impas mous pos"},
	{"ch", "ches", ""}, {"sh", "shes", ""}, {"x", "xes", ""}, {"ss", "sses", ""}, {"zz", "zzes", ""}, {"tz", "tzes", ""},
	{"s", "ses", `alia atla bia cannabi canva clitori cosmo dai ga ibi iri len manti metropoli pancrea pelvi peni rhinocero
		tearga thermo trelli ye`},
	{"u", "us", "bayo bijo caribo cp em fl gn gp gur haik imprompt lua men parven sk snaf sudok tab tiramis tof tut"}, {"ieu", "ieus", ""},
	{"use", "uses", "- ab acc am conf dis exc f m mis over recl ref re r hypoten masse"}, {"ause", "auses", ""}, {"ouse", "ouses", ""},
	{"us", "uses", ""},
	{"se", "ses", ""}, {"sis", "ses", ""}, {"itis", "itis", "arthr bronch dermat gastr hepat mening"},
	{"z", "zes", "topa"}, {"ze", "zes", ""}, {"z", "zes", ""},

	{"", "s", ""},
}
