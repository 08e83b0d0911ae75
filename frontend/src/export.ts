// This is the entry point of the script inside an exported notebook. It draws what the file already holds.
import katex from 'katex';
import './chart/chart';
import './diagram/diagram-list';
import { fillWidgets, fitTables, setFormulas } from './report/finish';

fillWidgets(document.body);
setFormulas(document.body, katex);
fitTables(document.body);
