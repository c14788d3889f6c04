#compdef hintread
_arguments -s -S \
	'(-d --dark --light)'{-d,--dark}'[use the night colours]' \
	'(-d --dark)--light[use the day colours]' \
	'(-z --actual-size)--zoom=[start at this zoom]:percent:(50 75 100 125 150 200)' \
	'(-z --actual-size --zoom)'{-z,--actual-size}'[start at 100 percent]' \
	'--scroll[scroll continuously]' \
	'--editor=[open a source by this command]:command:' \
	'--forward=[show a line in the open window]:file and line:' \
	'*--allow=[let a source read this folder]:folder:_files -/' \
	'--home[start at the home position]' \
	'--template=[use this page template]:name:' \
	'(-a --auto-reload)--no-reload[do not reload when the file changes]' \
	'(-a --auto-reload --no-reload)'{-a,--auto-reload}'[reload when the file changes]' \
	'(- :)--version[print the version]' \
	'(- :)'{-h,--help}'[list the flags]' \
	':book:_files -g "(#i)*.(hnt|hint|gz|zip|tex|ltx|tar|tgz)(-.)"'
